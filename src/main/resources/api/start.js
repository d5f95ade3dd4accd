// The validator is an outside service, and this page calls none.
SwaggerUIBundle({url: '/api/openapi.json', dom_id: '#api', deepLinking: true, validatorUrl: null});
