import './styles/tokens.css';
import './styles/base.css';
import './styles/sidebar.css';
import './styles/syntax.css';
import { createRoot } from 'react-dom/client';
import { Entrance } from './shell/entrance.js';

const root = document.getElementById('root');
if (root) createRoot(root).render(<Entrance />);
