// Addresses are relative, so that the page also works behind a proxy that adds a prefix.
fetch('openapi.json').then((answer) => answer.json()).then((spec) => {
  spec.servers = [{url: new URL('..', document.baseURI).href.replace(/\/$/, '')}];
  // The validator is an outside service, and this page calls none.
  SwaggerUIBundle({spec, dom_id: '#api', deepLinking: true, validatorUrl: null});
});
