plugins:
  - ./plugin.mjs
providers:
  kubernetes:
    types:
      - k8s:core:pod
      - k8s:core:config-map
      - k8s:apps:deployment
      - k8s:apps:stateful-set
      - k8s:networking:ingress
    aliases:
      k8s:networking:ingress: networking.k8s.io/Ingress
    ignore:
      - { pattern: "*Review", reason: "a question to the API server, which stores nothing" }
