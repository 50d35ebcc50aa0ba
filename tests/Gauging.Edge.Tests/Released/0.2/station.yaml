version: 1
station: cmm-1
plans: plans
probe: probe.yaml
data: data
models: {uncertainty: 0.0008}
source:
  type: ipp-tap
  listen: "127.0.0.1:1295"
  server: "127.0.0.1:1294"
  part: bearing-block
  assign: position
  alignments:
    bearing-block: {rotation: [[0, -1, 0], [1, 0, 0], [0, 0, 1]], translation: [250, 300, 42]}
commands: [start, finish, add]
web: {port: 8080}
