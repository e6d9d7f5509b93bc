# Every value with "example" in it is yours to set, as are the images. See docs/deploying.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: indexwerk

resources:
  - ../../base
  - ../../monitoring
  - autoscaling.yaml
  - backups.yaml
  - oidc-egress.yaml

# The numbers of publication and index-calc are their autoscalers'.
replicas:
  - {name: market-data, count: 2}
  - {name: corporate-actions, count: 2}
  - {name: rebalance, count: 2}

configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - QUARKUS_OIDC_AUTH_SERVER_URL=https://login.example.org/realms/indexwerk
      - INDEXWERK_ARCHIVE_LOCATION=s3://example-bucket/indexwerk-archive
      - INDEXWERK_ARCHIVE_S3_ENDPOINT=https://objects.example.org

patches:
  - target: {kind: Deployment, name: market-data|index-calc|publication}
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: {requests: {cpu: "1", memory: 2Gi}, limits: {memory: 2Gi}}
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: AWS_ACCESS_KEY_ID, valueFrom: {secretKeyRef: {name: archive-store, key: ACCESS_KEY_ID, optional: true}}}
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: AWS_SECRET_ACCESS_KEY, valueFrom: {secretKeyRef: {name: archive-store, key: ACCESS_SECRET_KEY, optional: true}}}
  # With this Secret, the desk sends people to the identity provider.
  - target: {kind: Deployment, name: publication}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: QUARKUS_OIDC_CLIENT_ID, valueFrom: {secretKeyRef: {name: desk-client, key: id, optional: true}}}
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: QUARKUS_OIDC_CREDENTIALS_SECRET, valueFrom: {secretKeyRef: {name: desk-client, key: secret, optional: true}}}
  - target: {kind: Deployment, name: corporate-actions|rebalance}
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: {requests: {cpu: 250m, memory: 1536Mi}, limits: {memory: 1536Mi}}
  - target: {kind: Service, name: fix}
    patch: |
      - {op: add, path: /spec/type, value: LoadBalancer}
  - target: {kind: Cluster}
    patch: |
      - op: add
        path: /spec/plugins
        value:
          - name: barman-cloud.cloudnative-pg.io
            isWALArchiver: true
            parameters: {barmanObjectName: backups}
