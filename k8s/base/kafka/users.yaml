# Each stream has one user that may write it. Strimzi puts a user's login into a Secret of the same name.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: kafka-market-data
  labels: {strimzi.io/cluster: indexwerk}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: indexwerk.feed}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.facts}
        operations: [Write]
      - resource: {type: topic, name: indexwerk.ticks}
        operations: [Write]
      - resource: {type: topic, name: indexwerk.receipts}
        operations: [Read, Write]
      - resource: {type: topic, name: indexwerk.dead-letters}
        operations: [Write]
      - resource: {type: group, name: indexwerk.market-data}
        operations: [Read]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: kafka-corporate-actions
  labels: {strimzi.io/cluster: indexwerk}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: indexwerk.facts}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.adjustments}
        operations: [Write]
      - resource: {type: topic, name: indexwerk.receipts}
        operations: [Read, Write]
      - resource: {type: topic, name: indexwerk.dead-letters}
        operations: [Write]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: kafka-rebalance
  labels: {strimzi.io/cluster: indexwerk}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: indexwerk.facts}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.reviews}
        operations: [Write]
      - resource: {type: topic, name: indexwerk.receipts}
        operations: [Read, Write]
      - resource: {type: topic, name: indexwerk.dead-letters}
        operations: [Write]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: kafka-index-calc
  labels: {strimzi.io/cluster: indexwerk}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: indexwerk.facts}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.ticks}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.adjustments}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.reviews}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.results}
        operations: [Write]
      # Its group hands out the partitions that it writes, and a member must be allowed to read them.
      - resource: {type: topic, name: indexwerk.levels}
        operations: [Read, Write]
      - resource: {type: group, name: indexwerk.index-calc}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.receipts}
        operations: [Read, Write]
      - resource: {type: topic, name: indexwerk.dead-letters}
        operations: [Write]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: kafka-publication
  labels: {strimzi.io/cluster: indexwerk}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: indexwerk.results}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.levels}
        operations: [Read]
      - resource: {type: group, name: indexwerk.publication}
        operations: [Read]
      - resource: {type: topic, name: indexwerk.receipts}
        operations: [Read, Write]
      - resource: {type: topic, name: indexwerk.dead-letters}
        operations: [Write]
---
# For feed handlers.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: kafka-feed
  labels: {strimzi.io/cluster: indexwerk}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: indexwerk.feed}
        operations: [Write]
