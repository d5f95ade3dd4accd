# Set the image and the settings here or in an overlay, and create the Secret first. See docs/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [advisor.yaml]
images:
  - name: advisor
    newTag: 1.2.0
configMapGenerator:
  - name: advisor
    literals:
      - ADVISOR_DB_URL=jdbc:postgresql://postgres.example.com:5432/advisor
      - ADVISOR_DB_USER=advisor
      - ADVISOR_KAFKA=kafka.example.com:9092
      - ADVISOR_JWT_JWKS_URL=https://login.example.com/.well-known/jwks.json
      - ADVISOR_JWT_ISSUER=https://login.example.com
      - ADVISOR_JWT_AUDIENCE=advisor
