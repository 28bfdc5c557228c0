# The links of river-line-north as separate processes; see docs/separate-controllers.md.
# "highball links river-line-north --out links.yaml" writes a file like this with a fresh key.
# To use this one, copy it, replace the key, and let only the field's account read it.
format: 1
key: "replace with the output of: openssl rand -hex 32"
track: 127.0.0.1:5120
controlPoints:
  CP211: 127.0.0.1:5121
  CPDEL: 127.0.0.1:5122
  CP242: 127.0.0.1:5123
  CP269: 127.0.0.1:5124
