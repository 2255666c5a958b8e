FROM denoland/deno:2.9.6 AS build
WORKDIR /source
COPY . .
RUN deno task compile && mkdir /empty

FROM gcr.io/distroless/cc-debian12:nonroot
COPY --from=build /source/dist/lookout /usr/local/bin/lookout
COPY --from=build --chown=65532:65532 /empty /data
WORKDIR /data
ENV DATA_DIR=/data BIND_ADDRESS=0.0.0.0
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["/usr/local/bin/lookout"]
