// Shows outputs as JupyterLab does, with its own renderers and sanitiser.
import { Sanitizer } from "@jupyterlab/apputils";
import { MimeModel, RenderMimeRegistry, standardRendererFactories } from "@jupyterlab/rendermime";
import { Widget } from "@lumino/widgets";

const registry = new RenderMimeRegistry({ initialFactories: standardRendererFactories, sanitizer: new Sanitizer() });

window.showOutputs = async (bundles, trusted) => {
  for (const data of bundles) {
    // This is how JupyterLab's output area chooses among the forms.
    const renderer = registry.createRenderer(registry.preferredMimeType(data, trusted ? "any" : "ensure"));
    await renderer.renderModel(new MimeModel({ data, trusted }));
    renderer.addClass("output");
    Widget.attach(renderer, document.body);
  }
};
