/** An address, as far as it names a page. A fragment counts only as a route, such as `#/about`. */
export function routeOf(url: string): string {
  return url.replace(/#(?!!?\/).*/s, "");
}
