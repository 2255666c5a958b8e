/** Where the map's background comes from. */
export interface Tiles {
  /** Leaflet's template: "https://tile.example.org/{z}/{x}/{y}.png". `{s}`, `{r}` and `{-y}` work too. */
  url: string;
  /** Text, or HTML as tile providers publish it. Only its words and its http(s) links are shown. */
  attribution: string;
}

/** What Leaflet puts in for `{s}`. */
const SUBDOMAINS = ["a", "b", "c"];

/**
 * The origins a tile template loads from. It throws, in words for the operator, when the template cannot
 * work, so call it when settings are read.
 */
export function tileOrigins(template: string): string[] {
  const problem = (what: string): Error =>
    new Error(`The tile address ${what}. It should look like https://tile.example.org/{z}/{x}/{y}.png`);
  if (![/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(template))) {
    throw problem("lacks {z}, {x} or {y}");
  }
  if (/[{}]/.test(template.replace(/\{(?:[zxysr]|-y)\}/g, ""))) {
    throw problem("has a placeholder other than {z}, {x}, {y}, {-y}, {s} and {r}");
  }
  const origins = SUBDOMAINS.map((subdomain) => {
    const url = URL.parse(template.replaceAll("{s}", subdomain));
    // The origin goes into the Content-Security-Policy, whose grammar is narrower than a URL's.
    if (!url || !/^https?:\/\/[a-z\d.-]+(?::\d+)?$/.test(url.origin)) {
      throw problem("needs http or https and a host name or IPv4 address");
    }
    if (url.username || url.password) throw problem("holds a login, which every visitor would see");
    return url.origin;
  });
  return [...new Set(origins)];
}
