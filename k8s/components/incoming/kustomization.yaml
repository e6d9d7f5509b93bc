# A volume for collectors of folders. Whatever brings the files mounts the same claim.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources: [claim.yaml]

patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: market-data}
      spec:
        template:
          spec:
            containers:
              - name: service
                env: [{name: INDEXWERK_COLLECTORS_ROOTS, value: /incoming}]
                volumeMounts: [{name: incoming, mountPath: /incoming, readOnly: true}]
            volumes:
              - name: incoming
                persistentVolumeClaim: {claimName: incoming, readOnly: true}
