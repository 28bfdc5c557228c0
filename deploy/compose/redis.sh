#!/bin/sh
# redis.sh primary|replica|sentinel PORT. Redis keeps nothing on disk: the journal is in PostgreSQL.
set -eu
umask 077
cd "$(mktemp -d)"
printf 'port %s\nrequirepass "%s"\n' "$2" "$REDIS_PASSWORD" >redis.conf

if [ "$1" = sentinel ]; then
  cat >>redis.conf <<END
sentinel monitor highball $FIRST_PRIMARY 2
sentinel auth-pass highball "$REDIS_PASSWORD"
sentinel down-after-milliseconds highball 2000
sentinel failover-timeout highball 10000
END
  exec redis-server ./redis.conf --sentinel
fi

printf 'save ""\nmasterauth "%s"\n' "$REDIS_PASSWORD" >>redis.conf
if [ "$1" = replica ]; then echo "replicaof $FIRST_PRIMARY" >>redis.conf; fi
exec redis-server ./redis.conf
