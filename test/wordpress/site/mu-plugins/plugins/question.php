<?php
/** A sum whose answer is kept for each visitor, and replaced whenever the form is printed. */

function test_question_key() {
	return 'question-' . $_COOKIE['visitor'];
}

if ( ! isset( $_COOKIE['visitor'] ) ) {
	setcookie( 'visitor', $_COOKIE['visitor'] = uniqid(), 0, '/' );
}
add_action(
	'comment_form_after_fields',
	function () {
		list( $first, $answer ) = array( random_int( 1, 999 ), random_int( 1, 999 ) );
		update_option( test_question_key(), $answer, false );
		$field = '<input name="answer" type="text" aria-label="Answer">';
		printf( '<p class="question"><span>%s = %d</span></p>', $first % 2 ? "$first + $field" : "$field + $first", $first + $answer );
	}
);
add_action( 'pre_comment_on_post', fn() => (int) $_POST['answer'] === (int) get_option( test_question_key() ) || wp_die( 'That is not the sum.' ) );
