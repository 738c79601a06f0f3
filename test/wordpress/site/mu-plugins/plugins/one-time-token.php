<?php
/** Puts a new token into every copy of the form, and accepts each once. */

add_action( 'comment_form', fn() => printf( '<input type="hidden" name="token" value="%s">', wp_generate_uuid4() ) );
add_action(
	'pre_comment_on_post',
	fn() => add_option( 'used-' . $_POST['token'], 1, '', 'no' ) || wp_die( 'The token was used already.', '', 403 )
);
