import { render } from 'preact';
import { openFirstProject } from './state/projects.js';
import { takeServerKey } from './state/server.js';
import { keepSaving } from './state/storage.js';
import { applyTheme } from './state/theme.js';
import { keepViewFresh } from './state/view.js';
import './styles/base.css';
import './styles/gallery.css';
import './styles/workbench.css';
import './styles/editor.css';
import './styles/sliders.css';
import { App } from './views/app.js';

applyTheme();
takeServerKey();
await openFirstProject();
keepSaving();
keepViewFresh();
render(<App />, document.body);
