# Two offices that stand by for each other, behind one proxy, with a simulated field. See docs/install.md.
name: highball

x-confined: &confined
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-highball: &highball
  <<: *confined
  build: { context: ../.., dockerfile: deploy/compose/Dockerfile }
  # Highball gives up by itself after 10 s.
  stop_grace_period: 15s

x-office: &office
  <<: *highball
  command: [office, '${TERRITORY:-river-line-north}']
  networks: [offices, stores, code-line]
  depends_on:
    postgres: { condition: service_healthy }

x-office-settings: &office-settings
  HIGHBALL_HOST: 0.0.0.0
  HIGHBALL_PORT: '4200'
  HIGHBALL_DATA: /data
  HIGHBALL_FIELD: field:5020
  HIGHBALL_DB: postgres://highball:${POSTGRES_PASSWORD:?set it in .env}@postgres/highball
  HIGHBALL_REDIS: redis+sentinel://:${REDIS_PASSWORD:?set it in .env}@sentinel-a:26379,sentinel-b:26379,sentinel-c:26379/highball?sentinelPassword=${REDIS_PASSWORD:?set it in .env}
  HIGHBALL_TRUST_PROXY: 172.29.1.2

x-redis: &redis
  <<: *confined
  image: redis:7.0-bookworm
  user: redis
  entrypoint: [sh, /redis.sh]
  volumes: ['./redis.sh:/redis.sh:ro']
  networks: [stores]
  environment:
    REDIS_PASSWORD: ${REDIS_PASSWORD:?set it in .env}
    # An address, because a stopped container's name no longer resolves, and that stalls a Sentinel.
    FIRST_PRIMARY: 172.29.2.2 6379

services:
  proxy:
    <<: *confined
    image: haproxy:2.6-bookworm
    ports: ['${LISTEN:-127.0.0.1}:8443:8443']
    volumes: ['./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro']
    secrets: [proxy.pem]
    networks:
      default: {}
      offices: { ipv4_address: 172.29.1.2 }

  office-a:
    <<: *office
    environment:
      <<: *office-settings
      HIGHBALL_ADVERTISE: http://office-a:4200
    volumes: ['office-a:/data']

  office-b:
    <<: *office
    environment:
      <<: *office-settings
      HIGHBALL_ADVERTISE: http://office-b:4200
    volumes: ['office-b:/data']

  field:
    <<: *highball
    command: [field, '${TERRITORY:-river-line-north}']
    environment:
      HIGHBALL_FIELD_HOST: 0.0.0.0
      HIGHBALL_FIELD_PORT: '5020'
      HIGHBALL_FIELD_DATA: /data
      HIGHBALL_FIELD_ALLOW: 172.29.3.0/24
    volumes: ['field:/data']
    networks: [code-line]

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: highball
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, highball]
      interval: 2s
      retries: 30
    volumes: ['postgres:/var/lib/postgresql/data']
    networks: [stores]

  redis-a:
    <<: *redis
    command: [primary, '6379']
    networks:
      stores: { ipv4_address: 172.29.2.2 }
  redis-b:
    <<: *redis
    command: [replica, '6379']
    networks:
      stores: { ipv4_address: 172.29.2.3 }
  sentinel-a: &sentinel
    <<: *redis
    command: [sentinel, '26379']
  sentinel-b: *sentinel
  sentinel-c: *sentinel

# Docker hands out addresses from ip_range alone, which keeps the fixed ones free.
networks:
  offices:
    internal: true
    ipam: { config: [{ subnet: 172.29.1.0/24, ip_range: 172.29.1.128/25 }] }
  stores:
    internal: true
    ipam: { config: [{ subnet: 172.29.2.0/24, ip_range: 172.29.2.128/25 }] }
  code-line:
    internal: true
    ipam: { config: [{ subnet: 172.29.3.0/24 }] }

secrets:
  proxy.pem: { file: ./proxy.pem }

volumes:
  office-a:
  office-b:
  field:
  postgres:
