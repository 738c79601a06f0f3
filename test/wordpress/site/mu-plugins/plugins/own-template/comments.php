<?php
/** Declares a function without a guard, as many older themes do here. */

function test_comment_callback() {}

require get_template_directory() . '/comments.php';
