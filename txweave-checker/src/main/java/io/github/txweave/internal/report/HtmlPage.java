package io.github.txweave.internal.report;

/** The fixed parts of the HTML report. */
final class HtmlPage {
    static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>txweave check</title>
            <style>
            :root { color-scheme: light dark; --error: #d1242f; --warning: #b07800; --note: #3578c4; --faint: #8884 }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
            article { border: 1px solid var(--faint); border-left: 4px solid var(--level); border-radius: 4px; padding: .6rem 1rem; margin: .6rem 0 }
            .error { --level: var(--error) } .warning { --level: var(--warning) } .note { --level: var(--note) }
            h3 { margin: 0; font-size: 1rem } h3 b { color: var(--level) } small, dt { opacity: .7; font-weight: normal }
            dl { display: grid; grid-template-columns: 5.5rem 1fr; gap: .2rem; margin: .5rem 0 0 } dd, ol { margin: 0 } ol { padding-left: 1.3rem }
            summary { cursor: pointer; padding: .3rem 0 } #findings > details > summary { font-weight: 600; border-bottom: 1px solid var(--faint) }
            #findings details details { margin-left: 1.2rem } table { border-collapse: collapse; width: 100%; margin-bottom: 1rem }
            th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--faint) } .n { text-align: right; white-space: nowrap }
            form { position: sticky; top: 0; background: Canvas; display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; padding: .6rem 0; z-index: 1 }
            form[hidden] { display: none } input[type=search] { flex: 1; min-width: 10rem } input, select { font: inherit }
            </style>
            <h1>txweave check</h1>
            """;

    static final String FILTERS = """
            <form id="filters" hidden>
            <label><input type="checkbox" name="error" checked> Errors</label>
            <label><input type="checkbox" name="warning" checked> Warnings</label>
            <label><input type="checkbox" name="note"> Notes</label>
            <label>Group by <select name="group"><option value="rule">rule</option><option value="file">class</option></select></label>
            <input type="search" name="text" placeholder="Filter by any text" aria-label="Filter by any text">
            <output name="shown"></output>
            </form>
            """;

    /** Regroups the findings that are on the page. Names reach it as text only. */
    static final String SCRIPT = """
            <script>
            const form = document.getElementById('filters'), list = document.getElementById('findings');
            const all = [...list.querySelectorAll('article')];
            function group(articles, keys, open) {
              if (!keys.length) return articles;
              const groups = new Map();
              for (const article of articles) {
                const name = article.dataset[keys[0]];
                groups.set(name, (groups.get(name) ?? []).concat(article));
              }
              return [...groups].map(([name, members]) => {
                const details = document.createElement('details'), summary = document.createElement('summary');
                summary.textContent = `${name} (${members.length})`;
                details.open = open;
                details.append(summary, ...group(members, keys.slice(1), open || members.length <= 5 || keys[0] === 'file'));
                return details;
              });
            }
            function show() {
              const fields = form.elements, text = fields.text.value.toLowerCase();
              const shown = all.filter(each => fields[each.className].checked && each.textContent.toLowerCase().includes(text));
              list.replaceChildren(...group(shown, fields.group.value === 'rule' ? ['rule', 'file'] : ['file', 'rule'], shown.length <= 15));
              fields.shown.value = `${shown.length} of ${all.length}`;
            }
            form.hidden = false;
            form.addEventListener('input', show);
            form.addEventListener('submit', event => event.preventDefault());
            show();
            </script>
            """;

    private HtmlPage() {}
}
