vkit_test(project vkit_project)
