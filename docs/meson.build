doc_resources = gnome.compile_resources('doc-resources', 'docs.gresource.xml', c_name: 'ups_docs')
