@InterceptSelfCalls(Audited.class)
package scenarios.selected;

import io.github.txweave.InterceptSelfCalls;
import scenarios.selected.below.Invoices.Audited;
