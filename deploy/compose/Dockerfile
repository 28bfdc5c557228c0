# From the root of the checkout: docker build --file deploy/compose/Dockerfile .
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
# The package, with the versions of its dependencies that the lock file names.
RUN npm pack \
 && tar --extract --file highball-*.tgz \
 && cp package-lock.json package/ \
 && cd package \
 && npm ci --omit=dev --ignore-scripts --no-audit

FROM node:22-bookworm-slim
COPY --from=build /source/package /opt/highball
RUN ln -s /opt/highball/bin/highball.js /usr/local/bin/highball \
 && install -d -o node -g node -m 0700 /data
USER node
ENTRYPOINT ["highball"]
