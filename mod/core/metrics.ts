type Labels = Record<string, string>;
type Reading = () => number | Promise<number>;

interface Family {
  type: "counter" | "gauge";
  help: string;
  series: Map<string, number | Reading>;
}

/** Figures for `/metrics`. Names get the prefix `lookout_`; label values come from small fixed sets. */
export class Metrics {
  readonly #families = new Map<string, Family>();

  /** Returns the function that counts. */
  counter(name: string, help: string): (labels?: Labels, by?: number) => void {
    const { series } = this.#family(name, "counter", help);
    return (labels, by = 1) => {
      const id = labels ? formatLabels(labels) : "";
      series.set(id, (series.get(id) as number | undefined ?? 0) + by);
    };
  }

  /** `read` is called at each scrape. */
  gauge(name: string, help: string, read: Reading, labels?: Labels): void {
    this.#family(name, "gauge", help).series.set(labels ? formatLabels(labels) : "", read);
  }

  /** Prometheus's text format. */
  async render(): Promise<string> {
    const lines: string[] = [];
    for (const [name, { type, help, series }] of this.#families) {
      lines.push(`# HELP lookout_${name} ${help}`, `# TYPE lookout_${name} ${type}`);
      for (const [labels, value] of series) {
        lines.push(`lookout_${name}${labels} ${typeof value === "number" ? value : await value()}`);
      }
    }
    return lines.join("\n") + "\n";
  }

  #family(name: string, type: Family["type"], help: string): Family {
    let family = this.#families.get(name);
    if (!family) this.#families.set(name, family = { type, help, series: new Map() });
    return family;
  }
}

function formatLabels(labels: Labels): string {
  return `{${Object.entries(labels).map(([name, value]) => `${name}=${JSON.stringify(value)}`).join(",")}}`;
}
