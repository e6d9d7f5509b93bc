apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: incoming
spec:
  # Every replica of market-data must see the same files.
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 10Gi}
