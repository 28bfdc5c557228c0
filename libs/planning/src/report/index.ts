export { reportPage } from './page';
export { reportOf, type Report } from './report';
