import { NodeServlet } from 'tureen/node';
import { serve } from '../shared/tureen.js';
import { application } from './packages.js';

await serve([], {}, (context) => context.addServlet().withUrlPattern('/*').withServlet(new NodeServlet(application())));
