# PostgreSQL, Kafka and two instances on one machine, reachable from that machine only. See docs/deploying.md.
name: advisor

x-advisor: &advisor
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    ADVISOR_DB_URL: jdbc:postgresql://postgres:5432/advisor
    ADVISOR_DB_USER: advisor
    ADVISOR_DB_PASSWORD: ${ADVISOR_DB_PASSWORD:?make one with openssl rand -hex 32}
    ADVISOR_KAFKA: kafka:19092
    ADVISOR_JWT_SECRET: ${ADVISOR_JWT_SECRET:?make one with openssl rand -hex 32}
    ADVISOR_ERASURE_KEY: ${ADVISOR_ERASURE_KEY:?make one with openssl rand -hex 32}
  depends_on:
    postgres: {condition: service_healthy}
    kafka: {condition: service_healthy}
  mem_limit: 2g
  stop_grace_period: 35s
  restart: unless-stopped

services:
  advisor-1:
    <<: *advisor
    ports: ["127.0.0.1:8080:8080"]

  advisor-2:
    <<: *advisor
    ports: ["127.0.0.1:8081:8080"]

  postgres:
    image: postgres:17
    command: [postgres, -c, shared_buffers=512MB, -c, max_wal_size=4GB]
    shm_size: 256m
    environment:
      POSTGRES_USER: advisor
      POSTGRES_PASSWORD: ${ADVISOR_DB_PASSWORD:?make one with openssl rand -hex 32}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=advisor]
      interval: 2s
      retries: 60
    restart: unless-stopped

  kafka:
    image: apache/kafka:3.9.1
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # One node: no replicas, so only fsync makes a record safe.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, "--bootstrap-server=localhost:19092", --list]
      interval: 15s
      timeout: 15s
      retries: 10
    restart: unless-stopped

volumes:
  postgres:
  kafka:
