apiVersion: apps/v1
kind: Deployment
metadata:
  name: advisor
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app.kubernetes.io/name: advisor}
  template:
    metadata:
      labels: {app.kubernetes.io/name: advisor}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /prometheus
        prometheus.io/port: "8080"
    spec:
      # The pause before stopping, and the 30 s that the service may take.
      terminationGracePeriodSeconds: 40
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: advisor}
      containers:
        - name: advisor
          image: advisor
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: advisor}
          env:
            - {name: ADVISOR_DB_PASSWORD_FILE, value: /secrets/db-password}
            - {name: ADVISOR_ERASURE_KEY_FILE, value: /secrets/erasure-key}
          resources:
            requests: {cpu: "1", memory: 3Gi}
            limits: {cpu: "2", memory: 3Gi}
          # Migrations run before the port opens.
          startupProbe:
            httpGet: {path: /health/liveness, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /health/liveness, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 4
          lifecycle:
            # Lets the Service stop sending requests before the port closes.
            preStop:
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: secrets, mountPath: /secrets, readOnly: true}
            # Kafka's compression unpacks a native library here.
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: secrets
          secret: {secretName: advisor}
        - name: tmp
          emptyDir: {sizeLimit: 128Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: advisor
spec:
  selector: {app.kubernetes.io/name: advisor}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: advisor
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: advisor}
