apiVersion: apps/v1
kind: Deployment
metadata:
  name: publication
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: publication}
  template:
    metadata:
      labels: {app.kubernetes.io/name: publication}
    spec:
      containers:
        - name: service
          image: indexwerk/publication:0.1.0
          env:
            - name: QUARKUS_DATASOURCE_JDBC_URL
              value: jdbc:postgresql://postgres-rw:5432/publication?sslmode=verify-full&sslrootcert=/etc/indexwerk/postgres/ca.crt
            - name: QUARKUS_DATASOURCE_USERNAME
              value: publication
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: database-publication, key: password}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: kafka-publication, key: sasl.jaas.config}
            - name: INDEXWERK_VENDORS_SECRET_KEYS
              valueFrom:
                secretKeyRef: {name: vendor-keys, key: keys}
            - name: INDEXWERK_MESSAGES_TOKEN
              valueFrom:
                secretKeyRef: {name: watcher-token, key: token, optional: true}
            - name: QUARKUS_MAILER_USERNAME
              valueFrom:
                secretKeyRef: {name: mail-login, key: username, optional: true}
            - name: QUARKUS_MAILER_PASSWORD
              valueFrom:
                secretKeyRef: {name: mail-login, key: password, optional: true}
            - {name: INDEXWERK_FIX_HOST, value: 0.0.0.0}
            - {name: INDEXWERK_FIX_PORT, value: "9878"}
            - {name: INDEXWERK_FIX_TLS_CONFIGURATION_NAME, value: fix}
            # In capitals, Quarkus cannot tell where the name "fix" ends.
            - {name: quarkus.tls.fix.key-store.pem.0.cert, value: /etc/indexwerk/fix/tls.crt}
            - {name: quarkus.tls.fix.key-store.pem.0.key, value: /etc/indexwerk/fix/tls.key}
          ports:
            - {name: fix, containerPort: 9878}
          volumeMounts:
            - {name: fix-tls, mountPath: /etc/indexwerk/fix, readOnly: true}
      volumes:
        - name: fix-tls
          secret: {secretName: fix-tls, defaultMode: 288} # 0440
---
apiVersion: v1
kind: Service
metadata:
  name: publication
spec:
  selector: {app.kubernetes.io/name: publication}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  name: fix
spec:
  selector: {app.kubernetes.io/name: publication}
  ports:
    - {name: fix, port: 9878, targetPort: fix}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: publication
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: publication}
