# A patch for all five Deployments.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  minReadySeconds: 10
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels:
        app.kubernetes.io/part-of: indexwerk
        app.kubernetes.io/component: service
    spec:
      automountServiceAccountToken: false
      # A Service's link would be a variable such as KAFKA_PORT, which reads as a setting.
      enableServiceLinks: false
      # The shutdown's delay and time-out, and ten seconds to hand over.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: DoNotSchedule
          nodeTaintsPolicy: Honor
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: indexwerk}
          matchLabelKeys: [app.kubernetes.io/name, pod-template-hash]
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: indexwerk}
          matchLabelKeys: [app.kubernetes.io/name, pod-template-hash]
      containers:
        - name: service
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: settings}
          env:
            - name: INDEXWERK_AUTH_TOKENS
              valueFrom:
                secretKeyRef: {name: token-hashes, key: tokens}
            - name: INDEXWERK_REPLICAS_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
          # Ten minutes, because a start migrates the database and reads the journal.
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          # docs/deploying.md has the measurements. There is no CPU limit, because throttling delays levels.
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 768Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: kafka-ca, mountPath: /etc/indexwerk/kafka, readOnly: true}
            - {name: postgres-ca, mountPath: /etc/indexwerk/postgres, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
        - name: kafka-ca
          secret:
            secretName: indexwerk-cluster-ca-cert
            items: [{key: ca.crt, path: ca.crt}]
        # This Secret also holds the authority's key, which must stay out of the pod.
        - name: postgres-ca
          secret:
            secretName: postgres-ca
            items: [{key: ca.crt, path: ca.crt}]
