<?php
/** Prints the markup in the setting `captcha`, and accepts each token of a stand-in once. */

add_action( 'comment_form_after_fields', fn() => print( test_setting( 'captcha' ) ) );
add_action(
	'pre_comment_on_post',
	function () {
		$token = current( preg_grep( '/^stand-in\./', $_POST ) );
		( $token && add_option( "used-$token", 1, '', 'no' ) ) || wp_die( 'Please verify that you are human.', '', 403 );
	}
);
