# docs/asyncapi.yaml describes them. Each has the cluster's default number of replicas.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.feed
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 6
  config:
    retention.ms: 21600000 # Six hours. Until market-data has stored a tick, this is its only copy.
    segment.ms: 3600000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.facts
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.ticks
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.adjustments
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.reviews
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.results
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.levels
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 32 # One for each shard.
  config:
    retention.ms: 3600000 # What publication misses is sent again from index-calc's database.
    segment.ms: 1800000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.receipts
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: indexwerk.dead-letters
  labels: {strimzi.io/cluster: indexwerk}
spec:
  partitions: 1
  config:
    retention.ms: 2592000000 # 30 days
    retention.bytes: 10737418240
    segment.ms: 86400000
