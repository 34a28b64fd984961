import { application, helmet } from './packages.js';

const middleware = process.argv[3] === 'helmet' ? [helmet()] : [];

application(...middleware).listen(Number(process.env.PORT), '127.0.0.1');
