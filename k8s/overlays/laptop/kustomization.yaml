# One of everything, for a cluster of one node. There is no standby and no backup.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: indexwerk

resources: [../../base]

configMapGenerator:
  - name: settings
    behavior: merge
    literals: [INDEXWERK_MESSAGES_DESK_URL=https://indexwerk.localhost]

patches:
  - target: {kind: Ingress}
    patch: |
      - {op: replace, path: /spec/rules/0/host, value: indexwerk.localhost}
      - {op: replace, path: /spec/tls/0/hosts/0, value: indexwerk.localhost}
  - path: kafka.yaml
  - path: postgres.yaml
