# The platform on one Docker host, reachable from that host only. docs/deploying.md has the commands.
x-service: &service
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  mem_limit: 1g
  stop_grace_period: 20s
  depends_on:
    kafka: {condition: service_healthy}
    postgres: {condition: service_healthy}

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  QUARKUS_DATASOURCE_USERNAME: indexwerk
  QUARKUS_DATASOURCE_PASSWORD: ${DATABASE_PASSWORD:?Run packaging/containers/make-env first}
  INDEXWERK_AUTH_TOKENS: ${TOKEN_HASHES:?Run packaging/containers/make-env first}
  INDEXWERK_SERVICES_MARKET_DATA_URL: http://market-data:8080
  INDEXWERK_SERVICES_CORPORATE_ACTIONS_URL: http://corporate-actions:8080
  INDEXWERK_SERVICES_REBALANCE_URL: http://rebalance:8080
  INDEXWERK_SERVICES_INDEX_CALC_URL: http://index-calc:8080
  # One without a value is passed on if .env has it.
  INDEXWERK_VENDORS_ALLOWED_NETWORKS:

services:
  # It has no volume, because PostgreSQL is the record.
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_LOG_RETENTION_HOURS: "6"
    healthcheck:
      test: [CMD, bash, -c, "</dev/tcp/127.0.0.1/9092"]
      interval: 3s
      retries: 40

  postgres:
    image: postgres:17
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, jit=off]
    environment:
      POSTGRES_USER: indexwerk
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?Run packaging/containers/make-env first}
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 3s
      retries: 40

  publication:
    <<: *service
    image: indexwerk/publication:0.1.0
    build: {context: ../../publication-service/target/quarkus-app, dockerfile: ../../../packaging/containers/Dockerfile.jvm}
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:8088:8088"]
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/publication
      INDEXWERK_VENDORS_SECRET_KEYS: ${VENDOR_KEYS:?Run packaging/containers/make-env first}
      INDEXWERK_MESSAGES_TOKEN: ${WATCHER_TOKEN:-}
      QUARKUS_MAILER_HOST:
      QUARKUS_MAILER_FROM:
      QUARKUS_MAILER_USERNAME:
      QUARKUS_MAILER_PASSWORD:
      QUARKUS_MAILER_PORT: ${QUARKUS_MAILER_PORT:-587}
      QUARKUS_MAILER_START_TLS: ${QUARKUS_MAILER_START_TLS:-REQUIRED}
      INDEXWERK_FIX_HOST: 0.0.0.0
      INDEXWERK_FIX_PORT: "8088"

  market-data:
    <<: *service
    image: indexwerk/market-data:0.1.0
    build: {context: ../../market-data-service/target/quarkus-app, dockerfile: ../../../packaging/containers/Dockerfile.jvm}
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["${INCOMING:-./incoming}:/incoming:ro"]
    environment:
      <<: *settings
      INDEXWERK_COLLECTORS_ROOTS: /incoming
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/market_data
      INDEXWERK_VENDORS_SECRET_KEYS: ${VENDOR_KEYS:?Run packaging/containers/make-env first}

  corporate-actions:
    <<: *service
    image: indexwerk/corporate-actions:0.1.0
    build: {context: ../../corporate-actions-service/target/quarkus-app, dockerfile: ../../../packaging/containers/Dockerfile.jvm}
    ports: ["127.0.0.1:8082:8080"]
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/corporate_actions

  rebalance:
    <<: *service
    image: indexwerk/rebalance:0.1.0
    build: {context: ../../rebalance-service/target/quarkus-app, dockerfile: ../../../packaging/containers/Dockerfile.jvm}
    ports: ["127.0.0.1:8083:8080"]
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/rebalance

  index-calc:
    <<: *service
    image: indexwerk/index-calc:0.1.0
    build: {context: ../../index-calc-service/target/quarkus-app, dockerfile: ../../../packaging/containers/Dockerfile.jvm}
    ports: ["127.0.0.1:8084:8080"]
    environment:
      <<: *settings
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/index_calc

volumes:
  postgres:
