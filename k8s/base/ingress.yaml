# The web site and what vendors read. The rest of the API, /q and the other four services stay inside the cluster.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: public
spec:
  tls:
    - hosts: [indices.example.org]
      secretName: site-tls
  rules:
    - host: indices.example.org
      http:
        paths:
          - path: /
            pathType: Exact
            backend: &publication
              service:
                name: publication
                port: {name: http}
          - {path: /indices, pathType: Prefix, backend: *publication}
          # Some releases of ingress-nginx refuse a dot in a path of the other two types.
          - {path: /announcements.atom, pathType: ImplementationSpecific, backend: *publication}
          - {path: /live, pathType: Prefix, backend: *publication}
          - {path: /site, pathType: Prefix, backend: *publication}
          - {path: /webjars, pathType: Prefix, backend: *publication}
          - {path: /api/v1/indices, pathType: Prefix, backend: *publication}
          - {path: /api/v1/announcements, pathType: Prefix, backend: *publication}
          - {path: /api/v1/stream, pathType: Prefix, backend: *publication}
          - {path: /api/v1/files, pathType: Prefix, backend: *publication}
---
# The desk is apart, so that the controller can be told to admit only your own networks to it.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: desk
spec:
  tls:
    - hosts: [indices.example.org]
      secretName: site-tls
  rules:
    - host: indices.example.org
      http:
        paths:
          - path: /desk
            pathType: Prefix
            backend:
              service:
                name: publication
                port: {name: http}
