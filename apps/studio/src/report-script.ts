// Bundled by itself, to go into each report.
import { activatePlots } from '@equiripple/report';

activatePlots();
