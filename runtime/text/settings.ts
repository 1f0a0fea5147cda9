import type { Refuse } from "./place.ts";

/** The overrides that follow the name of a scheme or a problem, `k=3,r=2`, as a map. */
export function readSettings(settings: string, source: string, refuse: Refuse): Map<string, string> {
  const values = new Map<string, string>();
  // A comma inside a value, as in root(p, 1), is never followed by "name =".
  for (const setting of settings.trim() === "" ? [] : settings.split(/,(?=[^,=()]+=)/)) {
    const [key, value, ...extra] = setting.split("=").map((part) => part.trim());
    if (!key || !value || extra.length > 0) {
      refuse({ source }, `cannot read the override "${setting.slice(0, 60)}"; write name=value, such as k=3`);
    }
    if (values.has(key)) refuse({ source }, `${key} is set twice; keep one`);
    values.set(key, value);
  }
  return values;
}
