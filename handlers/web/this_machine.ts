import type { Context } from "hono";

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d{1,5})?$/i;
const PROXY_HEADER = /^(forwarded|via|x-forwarded-.*|.*-(real|client|connecting)-ip)$/;

export function hostOf(c: Context): string {
  return c.req.header("host") ?? new URL(c.req.url).host;
}

/** A proxy on this machine is a loopback peer too. Its headers, or the name that was asked for, give it away. */
export function askedForDirectly(c: Context): boolean {
  return LOOPBACK_HOST.test(hostOf(c)) &&
    ![...c.req.raw.headers.keys()].some((name) => PROXY_HEADER.test(name));
}
