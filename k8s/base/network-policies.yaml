apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: deny-all
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: dns
spec:
  podSelector: {}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: kube-system}
      ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  policyTypes: [Ingress, Egress]
  ingress:
    # Feed handlers, operators' tools and Prometheus. They still need a token.
    - from:
        - namespaceSelector:
            matchLabels: {indexwerk/client: "true"}
      ports: [{port: 8080}]
    # The desk, with the token of whoever is signed in.
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: publication}
      ports: [{port: 8080}]
  egress:
    - to:
        - podSelector:
            matchLabels: {strimzi.io/cluster: indexwerk}
      ports: [{port: 9093}]
    - to:
        - podSelector:
            matchLabels: {cnpg.io/cluster: postgres}
      ports: [{port: 5432}]
    # The callee's own policy says who may come in.
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: service}
      ports: [{port: 8080}]
---
# These two pass submissions on to market-data.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: market-data
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: market-data}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: corporate-actions}
        - podSelector:
            matchLabels: {app.kubernetes.io/name: index-calc}
      ports: [{port: 8080}]
---
# Collectors fetch by SFTP and HTTPS.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: collectors
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: market-data}
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
      ports: [{port: 22}, {port: 443}]
---
# market-data asks it what a change would do to the levels.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: index-calc
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: index-calc}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: market-data}
      ports: [{port: 8080}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: publication
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: publication}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {indexwerk/ingress: "true"}
      ports: [{port: 8080}]
    - ports: [{port: 9878}]
  egress:
    # Vendors' webhooks and SFTP servers, and the webhooks of messages, on whatever port they choose.
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
    # The mail server, which is often on a private address. Narrow this to it.
    - ports: [{port: 25}, {port: 465}, {port: 587}]
---
# Strimzi writes the rules for what enters its pods, from the listener's networkPolicyPeers.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: kafka
spec:
  podSelector:
    matchLabels: {strimzi.io/cluster: indexwerk}
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchLabels: {strimzi.io/cluster: indexwerk}
    # The Kubernetes API, whose address differs from cluster to cluster.
    - ports: [{port: 443}, {port: 6443}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: postgres}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/component: service}
      ports: [{port: 5432}]
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: postgres}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: cnpg-system}
      ports: [{port: 5432}, {port: 8000}]
    # The instances' own metrics.
    - from:
        - namespaceSelector:
            matchLabels: {indexwerk/client: "true"}
      ports: [{port: 9187}]
  egress:
    - to:
        - podSelector:
            matchLabels: {cnpg.io/cluster: postgres}
    # The Kubernetes API, and the backups' object store.
    - ports: [{port: 443}, {port: 6443}]
