<?php
/** A picture whose word belongs to a token in another paragraph. Each pair serves once. */

add_action(
	'comment_form_after_fields',
	function () {
		$token = uniqid();
		printf( '<p class="picture"><img alt="Word" src="%s?%s"></p>', includes_url( 'images/blank.gif' ), substr( md5( $token ), 0, 5 ) );
		printf( '<p><label>Word <input name="word" type="text"></label><input type="hidden" name="picture" value="%s"></p>', $token );
	}
);
add_action(
	'pre_comment_on_post',
	fn() => ( add_option( 'used-' . $_POST['picture'], 1, '', 'no' ) && substr( md5( $_POST['picture'] ), 0, 5 ) === $_POST['word'] ) || wp_die( 'That is not the word.' )
);
