# More replicas of the other three services add no speed.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: publication
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: publication}
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # A start is itself a burst of CPU.
    scaleUp: {stabilizationWindowSeconds: 120}
    # A replica that goes ends its FIX sessions and streams.
    scaleDown:
      stabilizationWindowSeconds: 1800
      policies: [{type: Pods, value: 1, periodSeconds: 600}]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: index-calc
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: index-calc}
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  behavior:
    # A close or a start is a burst of CPU that more replicas would come too late for.
    scaleUp: {stabilizationWindowSeconds: 120}
    # The live levels of a shard that moves pause for a moment.
    scaleDown:
      stabilizationWindowSeconds: 1800
      policies: [{type: Pods, value: 1, periodSeconds: 600}]
