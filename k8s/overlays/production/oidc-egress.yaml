# Each service fetches the identity provider's keys, and three reach the archive. Narrow this to those two's addresses.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: identity-provider
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: service}
  policyTypes: [Egress]
  egress:
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
      ports: [{port: 443}]
