document.querySelector("form[data-at-once]")?.submit();
