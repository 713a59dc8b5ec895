# MELT's HTTP endpoint; see docs/melt.md.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=devel
RUN WHEELS=no scripts/release.sh "$VERSION" /dist "linux/$(go env GOARCH)" \
 && mkdir /iliads && tar -C /iliads --strip-components=1 -xzf /dist/*.tar.gz \
 && mkdir -p /rootfs/tmp && chmod 1777 /rootfs/tmp

FROM scratch
COPY --from=build /rootfs/ /
COPY --from=build /iliads/iliads /iliads/NOTICES.txt /
USER 65534:65534
EXPOSE 8080
ENTRYPOINT ["/iliads"]
CMD ["serve", "--listen", "0.0.0.0:8080"]
