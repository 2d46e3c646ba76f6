test('project/test_install', python, args: files('test_install.py'),
  env: test_env + {'UPSILON_BUILD': meson.project_build_root()},
  kwargs: common + {'depends': programs + man_pages + [library] + (gui ? [desktop_file, metainfo] : [])})
