export const PROJECT_ENDING = '.linkway';
export const BUNDLE_ENDING = '.linkwayz';
