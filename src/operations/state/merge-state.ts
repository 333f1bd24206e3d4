export { withAdvice } from '../advice.js';
