interface TrustedTypes {
  createPolicy(name: string, rules: Policy): Policy;
}
interface Policy {
  createScriptURL(url: string): string;
}

/** A worker's address, in the form that a page with Trusted Types demands. */
export function trustedScript(source: string): string {
  try {
    const types = (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes;
    const policy = types?.createPolicy("aicpm", { createScriptURL: () => source });
    return policy?.createScriptURL(source) ?? source;
  } catch {
    return source; // the page allows no such policy, and may not need one
  }
}
