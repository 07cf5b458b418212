import { part, showVerdicts } from "./dom";
import type { Refresh, Workbench } from "./workbench";

export function checkTab(bench: Workbench): Refresh {
  return async () => {
    const { second: text, secondFormat: format, checkEta: eta, on } = bench.state;
    showVerdicts(part("check-verdict"), {});
    const reply = await bench.ask({ kind: "check", second: { text, format }, eta, on });
    if (reply) showVerdicts(part("check-verdict"), reply);
  };
}
