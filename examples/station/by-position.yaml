# The tap again, with no probing order. Put bearing-block.stp into the plans folder: it needs no plan.
version: 1
station: cmm-1
plans: plans
models: {uncertainty: 0.0008}   # of one hit, in mm
source: {type: ipp-tap, listen: "127.0.0.1:1295", server: "127.0.0.1:1294", part: bearing-block, assign: position}
commands: [finish, add]         # over MQTT, for a station without buttons
web: {port: 8080}
