apiVersion: apps/v1
kind: Deployment
metadata:
  name: market-data
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: market-data}
  template:
    metadata:
      labels: {app.kubernetes.io/name: market-data}
    spec:
      containers:
        - name: service
          image: indexwerk/market-data:0.1.0
          env:
            - name: QUARKUS_DATASOURCE_JDBC_URL
              value: jdbc:postgresql://postgres-rw:5432/market_data?sslmode=verify-full&sslrootcert=/etc/indexwerk/postgres/ca.crt
            - name: QUARKUS_DATASOURCE_USERNAME
              value: market_data
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: database-market-data, key: password}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: kafka-market-data, key: sasl.jaas.config}
            - name: INDEXWERK_VENDORS_SECRET_KEYS
              valueFrom:
                secretKeyRef: {name: vendor-keys, key: keys}
---
apiVersion: v1
kind: Service
metadata:
  name: market-data
spec:
  selector: {app.kubernetes.io/name: market-data}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: market-data
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: market-data}
