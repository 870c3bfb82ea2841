from taktlab.course import launcher


def test_nothing_about_security_is_set():
    names = {argument.partition("=")[0] for argument in launcher.lab_arguments([])}
    assert names == {
        "--ServerApp.kernel_spec_manager_class",
        "--LabApp.app_settings_dir",
        "--ServerApp.root_dir",
        "--LabApp.default_url",
    }


def test_options_are_passed_on_and_win():
    options = ["--port", "9999", "--LabApp.default_url=/lab"]
    arguments = launcher.lab_arguments(options)
    assert arguments[-3:] == options
    assert sum("default_url" in argument for argument in arguments) == 1
    assert not any("root_dir" in a for a in launcher.lab_arguments(["--notebook-dir", "x"]))


def test_the_course_is_found_from_a_folder_inside_it(tmp_path, monkeypatch):
    (tmp_path / "notebooks").mkdir()
    (tmp_path / launcher.FIRST_CHAPTER).touch()
    monkeypatch.chdir(tmp_path / "notebooks")
    assert launcher.course_folder() == tmp_path.resolve()


def test_a_checkout_is_opened_in_place_from_anywhere(tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    assert f"--ServerApp.root_dir={request.config.rootpath}" in launcher.lab_arguments([])
    assert not list(tmp_path.iterdir())
    assert not (request.config.rootpath / launcher.RECORD).exists()
