// The tests share one browser.

import "./page.test";
import "./pictures.test";
