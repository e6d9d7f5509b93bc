# The spec fields that k8s/ uses of operators whose models no Maven artifact holds, as JSON Schemas. A field that is
# not listed is an error: look it up in the operator's API reference, and add it here.

postgresql.cnpg.io/v1 Cluster:
  required: [instances]
  properties:
    instances: {type: integer, minimum: 1}
    imageName: {type: string}
    primaryUpdateMethod: {enum: [switchover, restart]}
    smartShutdownTimeout: {type: integer}
    storage:
      properties:
        size: {type: string}
        storageClass: {type: string}
    resources:
      properties:
        requests: {type: object, additionalProperties: {type: [string, integer]}}
        limits: {type: object, additionalProperties: {type: [string, integer]}}
    affinity:
      properties:
        podAntiAffinityType: {enum: [preferred, required]}
        topologyKey: {type: string}
    postgresql:
      properties:
        parameters: {type: object, additionalProperties: {type: string}}
        pg_hba: {items: {type: string}}
        synchronous:
          required: [method, number]
          properties:
            method: {enum: [any, first]}
            number: {type: integer, minimum: 1}
            dataDurability: {enum: [required, preferred]}
    managed:
      properties:
        roles:
          items:
            required: [name]
            properties:
              name: {type: string}
              login: {type: boolean}
              passwordSecret: {required: [name], properties: {name: {type: string}}}
    bootstrap:
      properties:
        recovery:
          properties:
            source: {type: string}
            recoveryTarget: {properties: {targetTime: {type: string}}}
    externalClusters:
      items:
        required: [name]
        properties:
          name: {type: string}
          plugin:
            required: [name]
            properties:
              name: {type: string}
              parameters: {type: object, additionalProperties: {type: string}}
    plugins:
      items:
        required: [name]
        properties:
          name: {type: string}
          isWALArchiver: {type: boolean}
          parameters: {type: object, additionalProperties: {type: string}}

postgresql.cnpg.io/v1 Database:
  required: [cluster, name, owner]
  properties:
    cluster: {properties: {name: {type: string}}}
    name: {type: string, not: {enum: [postgres, template0, template1]}}
    owner: {type: string}
    databaseReclaimPolicy: {enum: [retain, delete]}

postgresql.cnpg.io/v1 ScheduledBackup:
  required: [cluster, schedule]
  properties:
    cluster: {required: [name], properties: {name: {type: string}}}
    schedule: {type: string, pattern: '^(\S+ ){5}\S+$'}
    immediate: {type: boolean}
    method: {enum: [barmanObjectStore, volumeSnapshot, plugin]}
    pluginConfiguration: {required: [name], properties: {name: {type: string}}}

barmancloud.cnpg.io/v1 ObjectStore:
  required: [configuration]
  properties:
    retentionPolicy: {type: string, pattern: "^[1-9][0-9]*[dwm]$"}
    configuration:
      required: [destinationPath]
      properties:
        destinationPath: {type: string}
        endpointURL: {type: string}
        s3Credentials:
          properties:
            accessKeyId: {required: [name, key], properties: {name: {type: string}, key: {type: string}}}
            secretAccessKey: {required: [name, key], properties: {name: {type: string}, key: {type: string}}}
        wal:
          properties:
            compression: {enum: [bzip2, gzip, lz4, snappy, xz, zstd]}
            maxParallel: {type: integer, minimum: 1}
        data:
          properties:
            compression: {enum: [bzip2, gzip, snappy]}

monitoring.coreos.com/v1 PodMonitor:
  required: [selector]
  properties:
    selector: {properties: {matchLabels: {type: object, additionalProperties: {type: string}}}}
    podMetricsEndpoints:
      items:
        properties:
          port: {type: string}
          path: {type: string}
          interval: {type: string, pattern: "^[0-9]+(ms|s|m|h)$"}
          authorization:
            properties:
              type: {type: string}
              credentials: {required: [key], properties: {name: {type: string}, key: {type: string}}}
          relabelings:
            items:
              properties:
                sourceLabels: {items: {type: string}}
                targetLabel: {type: string}
                replacement: {type: string}

# promtool checks the groups.
monitoring.coreos.com/v1 PrometheusRule:
  properties:
    groups: {items: {type: object, required: [name]}}
